import "reflect-metadata";

export { type Api, createApi } from "./server/create-api.js";
export { type ApiSettings, readApiSettings } from "./settings.js";
