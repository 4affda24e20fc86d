import { writeFileSync } from 'node:fs';
import { generatedFiles, ROOT } from './generated-files.js';

for (const [path, content] of Object.entries(generatedFiles())) writeFileSync(new URL(path, ROOT), content);
