// Empty: a target needs a source, even one that only precompiles headers.
