//! Facts about other software, as plain tables. To support another library or tool, add a row.

pub mod class_readers;
pub mod conventions;
pub mod libraries;
pub mod markup;
pub mod rust;
pub mod scripts;
pub mod tailwind;
pub mod word_list;
