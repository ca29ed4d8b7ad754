/** The editor's page may load only its own files, so it cannot send the user's data anywhere. The reader of PDFs is WebAssembly. */
export const CONTENT_POLICY =
  "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self' 'unsafe-inline'; img-src 'self' data:";
