/** The page may load nothing but its own files, and so can send the user's nowhere. */
export const CONTENT_POLICY = "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:";
