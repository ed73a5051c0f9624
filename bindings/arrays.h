// How Python calls C++: any number of int arrays in, and any number out.
//
//   PCOD_BINDING(sum) { out.push_back({in[0][0] + in[1][0]}); }
//
// One signature for all bindings lets cppyy call a compiled one without parsing its header.
// Arrays travel packed: their number, their lengths, then their values. See native/bridge.py.
#pragma once

#include <ogdf/basic/exceptions.h>
#include <ogdf/basic/memory.h>

#include <cstring>
#include <new>
#include <stdexcept>
#include <string>
#include <typeinfo>
#include <vector>

namespace pcod {

class Ints {
public:
    Ints(const int* data, int size) : m_data(data), m_size(size) {}
    int operator[](int i) const { return m_data[i]; }
    int size() const { return m_size; }
    const int* begin() const { return m_data; }
    const int* end() const { return m_data + m_size; }

private:
    const int* m_data;
    int m_size;
};

using Inputs = std::vector<Ints>;
using Outputs = std::vector<std::vector<int>>;

inline void require(bool condition, const char* what) {
    if (!condition) throw std::logic_error(what);
}

inline std::vector<int> packFailure(const std::string& reason) {
    std::vector<int> packed(2 + reason.size() / sizeof(int), 0);
    packed[0] = -2;
    std::memcpy(&packed[1], reason.data(), reason.size());
    return packed;
}

// The result stays valid until the next call; a negative count only frees it. With -2, OGDF also
// hands back the freed memory that it keeps for this thread, and would lose when the thread ends.
inline long long runPacked(void (*body)(const Inputs&, Outputs&), const int* packed) {
    static std::vector<int> result;
    std::vector<int>().swap(result);
    if (packed[0] == -2) ogdf::PoolMemoryAllocator::flushPool();
    if (packed[0] < 0) return 0;
    try {
        Inputs in;
        const int* values = packed + 1 + packed[0];
        for (int i = 1; i <= packed[0]; values += packed[i++]) in.emplace_back(values, packed[i]);
        Outputs out;
        body(in, out);
        result.push_back(int(out.size()));
        for (const auto& array : out) result.push_back(int(array.size()));
        for (const auto& array : out) result.insert(result.end(), array.begin(), array.end());
    } catch (const std::bad_alloc&) {
        result = {-1};
    } catch (const ogdf::InsufficientMemoryException&) {
        result = {-1};
    } catch (const ogdf::Exception& error) {
        result = packFailure(typeid(error).name());
    } catch (const std::exception& error) {
        result = packFailure(error.what());
    }
    return reinterpret_cast<long long>(result.data());
}

}  // namespace pcod

#define PCOD_BINDING(name)                                                  \
    namespace pcod {                                                        \
    static void name##_body(const Inputs& in, Outputs& out);                \
    }                                                                       \
    extern "C" long long pcod_##name(const int* packed) {                   \
        return pcod::runPacked(pcod::name##_body, packed);                  \
    }                                                                       \
    void pcod::name##_body(const pcod::Inputs& in, pcod::Outputs& out)
