//! The two places that paths join and a cut separates.

use crate::job::Buf;

/// Where paths start or end.
///
/// The two kinds differ only if it is vertices that fail: see [`Failing`]. If edges fail, a group acts as one vertex,
/// and any number of paths may use each member.
pub enum Terminal {
    /// A single vertex. All paths share it, and it cannot be part of a cut.
    Lone(u32),
    /// Several vertices, ascending. Each path starts or ends at a different member, and members can be part of a cut.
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

/// The kind of thing that can fail. A cut is made of things of this kind, and no two paths may share such a thing.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Failing {
    Vertices,
    Edges,
}

/// Finds a vertex that is in both terminals, and so makes it impossible for any cut to separate them. If vertices fail
/// and both terminals are groups, an overlap is allowed, since the cut can hold the vertices that they share.
pub fn clash(failing: Failing, terminals: &[Terminal; 2]) -> Option<u32> {
    if failing == Failing::Vertices && terminals.iter().all(|terminal| terminal.lone().is_none()) {
        return None;
    }
    let [a, b] = terminals.each_ref().map(Terminal::members);
    a.iter().copied().find(|v| b.binary_search(v).is_ok())
}
