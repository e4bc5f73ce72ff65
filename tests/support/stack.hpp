// Runs a test on the smallest stack that the library promises to fit.
#ifndef PM_TESTS_STACK_HPP
#define PM_TESTS_STACK_HPP

#include <gtest/gtest.h>
#include <pthread.h>

#include <functional>

inline void on_small_stack(std::function<void()> work) {
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    // Sanitizers keep state of their own on the stack.
#if defined(__SANITIZE_THREAD__) || defined(__SANITIZE_ADDRESS__)
    pthread_attr_setstacksize(&attributes, 2048 * 1024);
#else
    pthread_attr_setstacksize(&attributes, 512 * 1024);
#endif
    const auto call = [](void *function) -> void * {
        (*static_cast<std::function<void()> *>(function))();
        return nullptr;
    };
    pthread_t thread;
    ASSERT_EQ(pthread_create(&thread, &attributes, call, &work), 0);
    pthread_join(thread, nullptr);
    pthread_attr_destroy(&attributes);
}

#endif
