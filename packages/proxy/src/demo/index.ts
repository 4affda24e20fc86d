export { sendBackgroundTraffic } from './background-traffic.js';
export { startDemoSystem } from './demo-system.js';
export { startEnvironment } from './environment.js';
export { startPaymentProvider } from './payment-provider.js';
export { runWalkthrough } from './walkthrough.js';
