//! Hints to the processor and the kernel. They change speed, never a result.
#![allow(unsafe_code)]

/// Starts loading `items[index]` into the cache. The index may be out of range.
#[inline(always)]
pub fn prefetch<T>(items: &[T], index: usize) {
    let address = items.as_ptr().wrapping_add(index);
    #[cfg(target_arch = "x86_64")]
    // SAFETY: a prefetch never faults, whatever the address, and every x86-64 has SSE.
    unsafe {
        std::arch::x86_64::_mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T0 }>(address.cast());
    }
    let _ = address;
}

/// The size of a huge page, in bytes.
const HUGE_PAGE: usize = 2 << 20;

/// Rounds a large capacity up, so that the vector and the allocator's own few bytes together fill a whole number of
/// huge pages. When Linux moves such an allocation to enlarge it, it keeps it aligned to huge pages. With any other
/// size, each move breaks the huge pages up into small ones.
pub fn fill_huge_pages<T>(capacity: usize) -> usize {
    const OVERHEAD: usize = 64;
    let bytes = capacity.checked_mul(size_of::<T>()).filter(|&bytes| bytes >= HUGE_PAGE);
    let rounded = bytes.and_then(|bytes| bytes.checked_add(OVERHEAD)?.checked_next_multiple_of(HUGE_PAGE));
    rounded.map_or(capacity, |bytes| (bytes - OVERHEAD) / size_of::<T>())
}

/// Asks for huge pages under a large vector, which saves page faults and TLB misses.
pub fn prefer_huge_pages<T>(items: &Vec<T>) {
    let bytes = items.capacity() * size_of::<T>();
    #[cfg(target_os = "linux")]
    if bytes >= HUGE_PAGE - 4096 {
        let offset = items.as_ptr().addr() % 4096;
        let page = items.as_ptr().cast::<u8>().wrapping_sub(offset);
        // SAFETY: the advice changes no byte of memory, and a refusal is harmless.
        unsafe { libc::madvise(page.cast_mut().cast(), bytes + offset, libc::MADV_HUGEPAGE) };
    }
    let _ = bytes;
}

/// Runs `work` compiled for the processor's fast instructions for counting and shifting bits, if it has them.
/// Only code that is inlined into this function gains, so `work` should be `#[inline(always)]`.
#[inline(always)]
pub fn with_bit_counts<T>(work: impl FnOnce() -> T) -> T {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("popcnt") && is_x86_feature_detected!("bmi2") {
        #[target_feature(enable = "popcnt,bmi2")]
        fn run<T>(work: impl FnOnce() -> T) -> T {
            work()
        }
        // SAFETY: the processor has both features.
        return unsafe { run(work) };
    }
    work()
}
