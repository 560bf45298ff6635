mod cpython;
mod sources;
