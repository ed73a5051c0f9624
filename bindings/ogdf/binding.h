// What a binding that calls OGDF needs beyond arrays.h: OGDF's exceptions, its pool and C's rand().
#pragma once

#include <ogdf/basic/exceptions.h>
#include <ogdf/basic/memory.h>

#include <cstdlib>
#include <typeinfo>

#include "../arrays.h"

namespace pcod {

// Some of OGDF draws from C's rand(), whose sequence belongs to the host program.
class OwnRandomState {
public:
    OwnRandomState() : m_hosts(initstate(1, m_own, sizeof m_own)) {}
    ~OwnRandomState() { setstate(m_hosts); }

private:
    alignas(int) char m_own[128];
    char* m_hosts;
};

// With the count -2, OGDF hands back the freed memory that it keeps for this thread, and would lose
// when the thread ends.
inline long long runOnOgdf(Body* body, const int* packed) {
    if (packed[0] == -2) ogdf::PoolMemoryAllocator::flushPool();
    const auto guarded = [body](const Inputs& in, Outputs& out) {
        try {
            const OwnRandomState random;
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
