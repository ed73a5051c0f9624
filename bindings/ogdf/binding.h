// What a binding that calls OGDF needs beyond arrays.h: OGDF's exceptions, its pool and C's rand().
#pragma once

#include <ogdf/basic/exceptions.h>
#include <ogdf/basic/memory.h>

#include <cstdlib>
#include <typeinfo>

#include "../arrays.h"

namespace pcod {

// Gives C's rand() another state while it lives. Some of OGDF draws from it, but its sequence
// belongs to the host program.
class ScratchRandomState {
public:
    ScratchRandomState() : m_hostState(initstate(1, m_scratch, sizeof m_scratch)) {}
    ~ScratchRandomState() { setstate(m_hostState); }

private:
    alignas(int) char m_scratch[128];
    char* m_hostState;
};

// Runs a binding as runPacked does, and translates OGDF's exceptions. With the count -2, OGDF hands
// back the freed memory that it keeps for this thread, and would lose when the thread ends.
inline long long runOnOgdf(Body* body, const int* packed) {
    if (packed[0] == -2) ogdf::PoolMemoryAllocator::flushPool();
    const auto guarded = [body](const Inputs& in, Outputs& out) {
        try {
            const ScratchRandomState random;
            body(in, out);
        } catch (const ogdf::InsufficientMemoryException&) {
            throw std::bad_alloc();
        } catch (const ogdf::Exception& error) {
            throw std::runtime_error(typeid(error).name());
        }
    };
    return runPacked(guarded, packed);
}

}  // namespace pcod

#define PCOD_OGDF_BINDING(name) PCOD_BINDING_RUN_BY(runOnOgdf, name)
