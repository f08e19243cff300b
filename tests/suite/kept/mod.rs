//! Named tables and the option `keep`.

mod interleaved;
mod named;
mod reads;
