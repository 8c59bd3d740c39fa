//! Files in and out, one module for each format.

pub mod build_order;
pub mod csv_out;
pub mod export;
pub mod graph_out;
pub mod import;
pub mod json;
pub mod link;
pub mod loose_json;
pub mod model_files;
pub mod settings;
mod simulators_out;
pub mod solution_file;
pub mod tables_out;
pub mod text;
pub mod work_order;
mod xlsx_out;
