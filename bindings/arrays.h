// How Python calls C++: named int arrays in, and a list of int arrays out.
//
//   PCOD_BINDING(sum) { out.push_back({in.number("first") + in.get("rest")[0]}); }
//
// Every binding is a C function of one signature, so a compiled one is called without its header.
// Nothing here may need OGDF: ctypes loads our loops alone. OGDF's jobs use ogdf/binding.h.
// Arrays travel packed: their number, their lengths, then their values. The first of the inputs
// spells the names of the others. See native/bridge.py.
#pragma once

#include <cstring>
#include <map>
#include <new>
#include <set>
#include <stdexcept>
#include <string>
#include <vector>

namespace pcod {

// A view of an array that the caller keeps.
class Ints {
public:
    Ints(const int* data, int size) : m_data(data), m_size(size) {}
    int operator[](int i) const { return m_data[i]; }
    int size() const { return m_size; }
    const int* begin() const { return m_data; }
    const int* end() const { return m_data + m_size; }
    std::vector<int> copy() const { return {begin(), end()}; }

private:
    const int* m_data;
    int m_size;
};

// The arguments of a call, by name. Asking for one that was not passed is an error, and so is passing
// one that nobody asks for.
class Inputs {
public:
    explicit Inputs(const int* packed) {
        const int *letter = packed + 1 + packed[0], *values = letter + packed[1];
        for (int i = 2; i <= packed[0]; values += packed[i++], ++letter) {
            std::string name;
            while (*letter != ' ') name += char(*letter++);
            m_arrays.emplace(name, Ints(values, packed[i]));
            m_unread.insert(name);
        }
    }
    Ints get(const std::string& name) const {
        if (!m_arrays.count(name)) throw std::logic_error("the argument " + name + " is missing");
        m_unread.erase(name);
        return m_arrays.at(name);
    }
    int number(const std::string& name) const {
        if (get(name).size() != 1) throw std::logic_error("the argument " + name + " is no number");
        return get(name)[0];
    }
    // Returns a fraction that Python has passed through `real`.
    double real(const std::string& name) const {
        const int bits = number(name);
        float value;
        std::memcpy(&value, &bits, sizeof value);
        return value;
    }
    void requireAllRead() const {
        for (const auto& name : m_unread) throw std::logic_error("the argument " + name + " is unknown");
    }

private:
    std::map<std::string, Ints> m_arrays;
    mutable std::set<std::string> m_unread;
};

using Outputs = std::vector<std::vector<int>>;
using Body = void(const Inputs&, Outputs&);

// Throws unless the condition holds; Python then reports a bug.
inline void require(bool condition, const char* what) {
    if (!condition) throw std::logic_error(what);
}

// Returns the result of a failed call: -2, then the reason as a C string.
inline std::vector<int> packFailure(const std::string& reason) {
    std::vector<int> packed(2 + reason.size() / sizeof(int), 0);
    packed[0] = -2;
    std::memcpy(&packed[1], reason.data(), reason.size());
    return packed;
}

// Runs a binding, and returns the address of its packed result. That stays valid until the next
// call; a negative count only frees it.
template <class Function>
long long runPacked(const Function& body, const int* packed) {
    static std::vector<int> result;
    std::vector<int>().swap(result);
    if (packed[0] < 0) return 0;
    try {
        const Inputs in(packed);
        Outputs out;
        body(in, out);
        in.requireAllRead();
        result.push_back(int(out.size()));
        for (const auto& array : out) result.push_back(int(array.size()));
        for (const auto& array : out) result.insert(result.end(), array.begin(), array.end());
    } catch (const std::bad_alloc&) {
        result = {-1};
    } catch (const std::exception& error) {
        result = packFailure(error.what());
    }
    return reinterpret_cast<long long>(result.data());
}

}  // namespace pcod

#define PCOD_BINDING_RUN_BY(run, name)                                      \
    namespace pcod {                                                        \
    static void name##_body(const Inputs& in, Outputs& out);                \
    }                                                                       \
    extern "C" long long pcod_##name(const int* packed) {                   \
        return pcod::run(pcod::name##_body, packed);                        \
    }                                                                       \
    void pcod::name##_body(const pcod::Inputs& in, pcod::Outputs& out)

#define PCOD_BINDING(name) PCOD_BINDING_RUN_BY(runPacked, name)
