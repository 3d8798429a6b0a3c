/** What `offload` can run on another thread. Arguments and results are structured-cloned. */
export {};
