//! How the library gets at the files beside an input, since it opens none itself.

use std::fmt::Debug;

/// The files of a folder or a DLL.
pub trait Files: Debug + Send + Sync {
    /// The true name and the bytes of the file called `name`, which is untrusted text in any letter case.
    fn read(&self, name: &str) -> Option<(String, Vec<u8>)>;

    /// The name of the folder, or of the DLL without its extension.
    fn name(&self) -> &str;

    /// The names of all files, if they are a whole module. To import any other from it is then an error.
    fn names(&self) -> Option<Vec<String>> {
        None
    }

    /// Hears, once, of a file that was wanted as a table of names and is missing or none.
    fn note_unusable(&self, _name: &str) {}
}

/// Whether `bytes` start as a DLL or a program of Windows does.
pub fn is_executable(bytes: &[u8]) -> bool {
    bytes.starts_with(b"MZ")
}
