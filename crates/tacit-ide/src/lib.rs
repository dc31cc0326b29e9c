//! Editor features over a document snapshot, as plain data.
