/** Changes with every release that changes any computed figure, even in its last bit. */
export const ENGINE_VERSION = "1.1.0";
