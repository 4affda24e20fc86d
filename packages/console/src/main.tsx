import { render } from 'preact';
import { App } from './app.js';
import './styles/theme.css';
import './styles/components.css';
import './styles/layout.css';
import './styles/screens.css';

render(<App />, document.body.appendChild(document.createElement('div')));
