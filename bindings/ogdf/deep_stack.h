// Some of OGDF's searches recurse once for each vertex. They run here on a stack that is deep enough.
#pragma once

#include <pthread.h>

#include <exception>
#include <functional>

#include "binding.h"

namespace pcod {

// Runs `body` with room for this many frames: on a new thread, unless they are few.
inline void withDeepStack(size_t depth, const std::function<void()>& body) {
    constexpr size_t FRAME = 1024, MEGABYTE = 1 << 20;
    if (depth * FRAME < MEGABYTE / 4) return body();

    struct Job {
        const std::function<void()>& body;
        std::exception_ptr error;
    } job{body, nullptr};
    const auto run = [](void* argument) -> void* {
        Job& job = *static_cast<Job*>(argument);
        try {
            job.body();
        } catch (...) {
            job.error = std::current_exception();
        }
        ogdf::PoolMemoryAllocator::flushPool();
        return nullptr;
    };
    pthread_attr_t attributes;
    pthread_t thread;
    pthread_attr_init(&attributes);
    const bool failed =
        pthread_attr_setstacksize(&attributes, (depth * FRAME / MEGABYTE + 2) * MEGABYTE) ||
        pthread_create(&thread, &attributes, run, &job);
    pthread_attr_destroy(&attributes);
    if (failed) throw std::bad_alloc();
    pthread_join(thread, nullptr);
    if (job.error) std::rethrow_exception(job.error);
}

}  // namespace pcod
