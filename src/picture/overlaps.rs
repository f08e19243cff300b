//! Which components share vertices, for the overview.

use std::cmp::Reverse;

use crate::job::{Job, Result, sort_by};

/// One vertex can be in every component, so the pairs that overlap are too many to list.
const LINKS_EACH: usize = 3;

/// Links each set to a few earlier ones that it overlaps, strongest first, as (set, earlier set, vertices
/// in common). The counts are exact, and a set that overlaps any earlier one has a link.
pub fn of(job: &Job<'_>, order: usize, sets: &[&[u32]]) -> Result<Vec<[usize; 3]>> {
    // For each vertex, the first and the latest set that holds it.
    let mut holders = job.filled(order, None::<[u32; 2]>)?;
    let (mut links, mut met) = (Vec::new(), job.buf());
    for (i, set) in sets.iter().enumerate() {
        met.clear();
        for &v in *set {
            job.tick(1)?;
            let held = &mut holders[v as usize];
            if let Some([first, latest]) = *held {
                met.extend(&[first, latest][..if first == latest { 1 } else { 2 }])?;
            }
            *held = Some([held.map_or(i as u32, |[first, _]| first), i as u32]);
        }
        sort_by(job, &mut met, u32::cmp)?;
        let mut likely: Vec<&[u32]> = met.chunk_by(u32::eq).collect();
        likely.sort_by_key(|run| Reverse(run.len()));
        let start = links.len();
        for run in likely.iter().take(LINKS_EACH) {
            job.tick(16 * set.len())?;
            let other = run[0] as usize;
            links.push([i, other, set.iter().filter(|v| sets[other].binary_search(v).is_ok()).count()]);
        }
        links[start..].sort_by_key(|&[_, other, common]| (Reverse(common), other));
    }
    Ok(links)
}
