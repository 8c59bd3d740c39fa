//! Files in and out, one module for each format.

pub mod csv_out;
pub mod json;
pub mod model_files;
pub mod solution_file;
