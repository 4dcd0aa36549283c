import * as api from "./api.js";
import { setCoreApi } from "./host/plugins/shared-api.js";

export * from "./api.js";

// The host gives these exports to plugins, but it cannot import them without a cycle.
setCoreApi(api);
