//! The two places that paths join and a cut separates.

use crate::job::Buf;

/// Where paths start or end.
///
/// The two kinds differ only where vertices fail. Where edges fail, a group acts as one vertex: any number of paths
/// may use each member.
pub enum Terminal {
    /// All paths share this vertex, and no cut holds it.
    Lone(u32),
    /// Each path has a member of its own, and a cut may hold members. They are ascending.
    Group(Buf<u32>),
}

impl Terminal {
    pub fn members(&self) -> &[u32] {
        match self {
            Terminal::Lone(v) => std::slice::from_ref(v),
            Terminal::Group(members) => members,
        }
    }

    pub(super) fn lone(&self) -> Option<u32> {
        if let Terminal::Lone(v) = self { Some(*v) } else { None }
    }
}

/// What fails. A cut is made of these, and no two paths may share one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Failing {
    Vertices,
    Edges,
}

/// A vertex that is in both terminals, if that leaves no cut. Two groups may overlap where vertices fail, since the
/// cut can then hold the vertices that they share.
pub fn clash(failing: Failing, terminals: &[Terminal; 2]) -> Option<u32> {
    if failing == Failing::Vertices && terminals.iter().all(|terminal| terminal.lone().is_none()) {
        return None;
    }
    let [a, b] = terminals.each_ref().map(Terminal::members);
    a.iter().copied().find(|v| b.binary_search(v).is_ok())
}
