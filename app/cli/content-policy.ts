/** The editor's page may load only its own files, so it cannot send the user's data anywhere. */
export const CONTENT_POLICY = "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:";
