//! Named tables and the options `keep` and `max_age`.

mod interleaved;
mod max_age;
mod named;
mod reads;
