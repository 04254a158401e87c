// The settings of calls.

#pragma once

#include "errors.hpp"

#include <cstdint>
#include <exception>
#include <functional>
#include <memory>
#include <mutex>
#include <utility>

namespace triset {

enum class Method : int64_t { direct = TRISET_METHOD_DIRECT, converse = TRISET_METHOD_CONVERSE };

/// The settings of calls. Copies share them, so a copy can cancel a call on the original.
class Context {
  public:
    /// Is told the steps done and expected, and returns true to stop the call. If it throws, the
    /// call stops and throws the same exception.
    using Poll = std::function<bool(int64_t done, int64_t total)>;

    Context() { check(triset_context_new(&state_->handle)); }
    // No move, which would leave a context without a state.
    Context(const Context &) = default;
    Context &operator=(const Context &) = default;

    triset_context *get() const noexcept { return state_->handle; }

    Context &set_seed(int64_t seed) { return set(triset_context_set_seed, seed); }
    Context &set_threads(int64_t threads) { return set(triset_context_set_threads, threads); }
    Context &set_memory_limit(int64_t bytes) { return set(triset_context_set_memory_limit, bytes); }
    Context &set_time_limit(int64_t milliseconds) {
        return set(triset_context_set_time_limit, milliseconds);
    }
    Context &set_method(Method method) {
        return set(triset_context_set_method, static_cast<int64_t>(method));
    }
    Context &set_certify(bool certify) { return set(triset_context_set_certify, certify); }
    /// An empty function removes the hook.
    Context &set_poll(Poll poll) {
        auto hook = poll ? std::make_shared<Poll>(std::move(poll)) : nullptr;
        const std::lock_guard<std::mutex> lock(state_->mutex);
        check(triset_context_set_poll(get(), hook ? run_hook : nullptr, state_.get()));
        state_->hook.swap(hook);
        return *this;
    }

    /// Safe in a signal handler, as is `resume`.
    void cancel() const noexcept { triset_context_cancel(get()); }
    void resume() const noexcept { triset_context_resume(get()); }

  private:
    struct State {
        triset_context *handle = nullptr;
        std::mutex mutex;
        std::shared_ptr<Poll> hook;

        ~State() { triset_context_free(handle); }

        /// A copy, which outlives a `set_poll` on another thread.
        std::shared_ptr<Poll> current_hook() {
            const std::lock_guard<std::mutex> lock(mutex);
            return hook;
        }
    };

    Context &set(int32_t (*setter)(triset_context *, int64_t), int64_t value) {
        check(setter(get(), value));
        return *this;
    }

    static int32_t run_hook(void *state, int64_t done, int64_t total) noexcept {
        try {
            const auto hook = static_cast<State *>(state)->current_hook();
            return hook && (*hook)(done, total);
        } catch (...) {
            detail::hook_exception = std::current_exception();
            return 1;
        }
    }

    std::shared_ptr<State> state_ = std::make_shared<State>();
};

/// The last argument of a function that computes: a Context, or nothing for the defaults.
class ContextRef {
  public:
    ContextRef() = default;
    ContextRef(const Context &context) noexcept : handle_(context.get()) {}

    const triset_context *get() const noexcept { return handle_; }

  private:
    const triset_context *handle_ = nullptr;
};

} // namespace triset
