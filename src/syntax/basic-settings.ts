// moved
export { settingsOf as basicSettingsOf } from './settings.js';
