export { proxyFor, type ProxyRoute } from "./language/loading/proxy-options.js";
