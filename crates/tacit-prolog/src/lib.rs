//! Prolog syntax and success-set types.
