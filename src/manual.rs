//! The manual. Each module is one page, and holds no code.
//!
//! | To | Read |
//! |---|---|
//! | write calls | [Syntax](syntax), then [Frameworks](frameworks) and [Conventions and scopes](conventions) |
//! | have the compiler check your classes | [Checking against the stylesheet](stylesheets) |
//! | check a project that already exists | [Adopting it](adopting), then [`cargo bem`](command) and [In the editor](editor) |
//! | check a project that uses Tailwind | [Tailwind](tailwind) |
//! | understand a message | [Errors and their fixes](errors) |

bem_macros::__manual!();
