import { startApp } from './app.js';
import { serveJobs } from './worker.js';

if (typeof document === 'undefined') serveJobs();
else startApp(document.currentScript?.textContent ?? '');
