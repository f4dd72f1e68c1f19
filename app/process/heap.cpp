// Half of a run on a large grammar would go on page faults, 4 KB at a time. So the heap grows in one large step, keeps
// what is freed, and asks for huge pages. Memory that is never touched costs nothing.
#include "app/process/heap.hpp"

#include <cstdint>
#include <cstdlib>

#if defined(__GLIBC__) && defined(VIABLE_QUICK_START)
#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>
#endif

namespace viable::process {

void prepare_heap() {
#if defined(__GLIBC__) && defined(VIABLE_QUICK_START)
    constexpr int huge_page = 2 << 20;
    constexpr int step = 32 * huge_page;
    mallopt(M_TOP_PAD, step);
    mallopt(M_TRIM_THRESHOLD, 2 * step);
    mallopt(M_MMAP_THRESHOLD, 4 * huge_page);

    // A block that is never used makes the heap grow, and takes it to the next boundary of a huge page.
    constexpr std::size_t margin = 1 << 10;
    char* const old_end = static_cast<char*>(sbrk(0));
    char* const boundary = old_end + (huge_page - reinterpret_cast<std::uintptr_t>(old_end) % huge_page);
    [[maybe_unused]] static void* volatile spacer = nullptr;
    // It stops just short, since touching the page before the advice would leave it a small one.
    spacer = std::malloc(boundary - old_end + mallinfo2().keepcost - margin);
    char* const new_end = static_cast<char*>(sbrk(0));
    if (new_end > boundary) madvise(boundary, new_end - boundary, MADV_HUGEPAGE);
#endif
}

}  // namespace viable::process
