// The ownership of handles, and a call of the C API for each kind of result.

#pragma once

#include "errors.hpp"

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <type_traits>
#include <vector>

namespace triset {

/// Coefficients, or the limbs of an integer, in the encoding of triset.h.
using Words = std::vector<uint64_t>;
/// Degrees, exponents or bounds.
using Integers = std::vector<int64_t>;
/// Variable numbers, smallest first. An empty order means 0 < 1 < … < n−1.
using Order = std::vector<int64_t>;

namespace detail {

/// Marks the constructors that take over a handle.
struct Adopt {
    explicit Adopt() = default;
};

template <class Derived, class Handle, int32_t (*Free)(Handle *)> class Owner {
  public:
    using handle_type = Handle;

    Owner(Adopt, Handle *handle) : handle_(handle, Free) {}

    /// Takes over a handle from the C API.
    static Derived adopt(Handle *handle) { return Derived(Adopt{}, handle); }
    /// The handle, for the C API. It stays owned by this object.
    Handle *get() const noexcept { return handle_.get(); }

  private:
    std::shared_ptr<Handle> handle_;
};

template <class Integer> using IfInteger = std::enable_if_t<std::is_integral_v<Integer>, int>;

template <class Items> int64_t length(const Items &items) {
    return static_cast<int64_t>(items.size());
}

/// The C API would drop what follows a NUL.
inline const char *c_string(const std::string &text) {
    if (text.find('\0') != std::string::npos)
        throw BadInput(TRISET_ERROR_INVALID, "a text holds a NUL character");
    return text.c_str();
}

template <class Object> auto handles(const std::vector<Object> &objects) {
    std::vector<typename Object::handle_type *> result;
    result.reserve(objects.size());
    for (const Object &object : objects)
        result.push_back(object.get());
    return result;
}

// Each of the following calls `function` with `inputs`, then the outputs of one kind of result.

template <class Object, class Function, class... Inputs>
Object make(Function function, Inputs... inputs) {
    typename Object::handle_type *handle = nullptr;
    const int32_t status = function(inputs..., &handle);
    Object result = Object::adopt(handle);
    check(status);
    return result;
}

template <class Function, class... Inputs> int64_t number(Function function, Inputs... inputs) {
    int64_t result = 0;
    check(function(inputs..., &result));
    return result;
}

template <class Function, class... Inputs> bool flag(Function function, Inputs... inputs) {
    return number(function, inputs...) != 0;
}

template <class Items, class Function, class... Inputs>
Items read(Function function, Inputs... inputs) {
    Items items(static_cast<std::size_t>(number(function, inputs..., nullptr, 0)));
    if (!items.empty())
        number(function, inputs..., items.data(), length(items));
    return items;
}

template <class Object, class Function, class... Inputs>
std::vector<Object> make_each(Function function, Inputs... inputs) {
    const auto count = static_cast<std::size_t>(number(function, inputs..., nullptr, 0));
    std::vector<typename Object::handle_type *> made(count);
    std::vector<Object> objects;
    objects.reserve(count);
    int64_t written = 0;
    const int32_t status = function(inputs..., made.data(), length(made), &written);
    for (auto *handle : made)
        objects.push_back(Object::adopt(handle));
    check(status);
    return objects;
}

struct Text : Owner<Text, triset_text, triset_text_free> {
    using Owner::Owner;
};

struct Image : Owner<Image, triset_image, triset_image_free> {
    using Owner::Owner;
};

template <class Function, class... Inputs> std::string text(Function function, Inputs... inputs) {
    const Text made = make<Text>(function, inputs...);
    const int64_t size = number(triset_text_read, made.get(), nullptr, 0);
    std::string result(static_cast<std::size_t>(size) + 1, '\0');
    number(triset_text_read, made.get(), result.data(), length(result));
    result.pop_back();
    return result;
}

} // namespace detail

} // namespace triset
