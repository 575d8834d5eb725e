/// <reference types="vite/client" />
/// <reference lib="dom.iterable" />
