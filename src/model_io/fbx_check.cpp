#include "model_io/fbx_check.h"

#include <zlib.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cstring>
#include <map>
#include <utility>
#include <vector>

#include "base/errors.h"

namespace keratin {
namespace {

constexpr std::size_t max_fbx_nesting = 64;
constexpr std::size_t max_fbx_hierarchy = 1024;

/// Which nodes there are, and what is joined to what.
class FbxHierarchy {
public:
    /// `numbers` are the record's first two whole numbers.
    void note(std::string_view record, std::array<std::int64_t, 2> numbers, bool joins_objects) {
        if (record == "Model") parents_[numbers[0]];
        if (record == "C" && joins_objects) joins_.push_back(numbers);
    }

    Result<> check() {
        for (const auto& [child, parent] : joins_) {
            if (!parents_.contains(child) || !parents_.contains(parent)) continue;
            if (parents_[child].value_or(parent) != parent) return fail("node ", child, " has two parents");
            parents_[child] = parent;
        }
        for (const auto& [node, parent] : parents_) {
            std::size_t depth = 0;
            for (std::optional<std::int64_t> above = parent; above; above = parents_.at(*above)) {
                if (++depth > max_fbx_hierarchy)
                    return fail("node ", node, " is in a loop, or over ", max_fbx_hierarchy, " deep");
            }
        }
        return {};
    }

private:
    std::map<std::int64_t, std::optional<std::int64_t>> parents_;
    std::vector<std::array<std::int64_t, 2>> joins_;
};

/// Without keeping any of it. Nothing if it is damaged.
std::optional<std::uint64_t> inflated_size(std::string_view squeezed) {
    z_stream stream{.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(squeezed.data())),
                    .avail_in = static_cast<uInt>(squeezed.size())};
    int status = inflateInit(&stream);
    for (std::array<Bytef, 1 << 14> room; status == Z_OK; status = inflate(&stream, Z_NO_FLUSH)) {
        stream.next_out = room.data();
        stream.avail_out = room.size();
    }
    inflateEnd(&stream);
    return status == Z_STREAM_END ? std::optional(stream.total_out) : std::nullopt;
}

class BinaryFbx {
public:
    BinaryFbx(std::string_view file, FbxHierarchy& hierarchy) : file_(file), hierarchy_(hierarchy) {}

    Result<> check() {
        take(23);
        is_wide_ = number<std::uint32_t>() >= 7500;
        return check_records(file_.size(), 1);
    }

private:
    /// Past the end of the file it gives nothing, and that is noted.
    std::string_view take(std::uint64_t size) {
        is_cut_ = is_cut_ || size > file_.size() - at_;
        return is_cut_ ? std::string_view() : file_.substr(std::exchange(at_, at_ + size), size);
    }

    template <typename T>
    T number() {
        T value = 0;
        if (const std::string_view bytes = take(sizeof(T)); !is_cut_) std::memcpy(&value, bytes.data(), sizeof(T));
        return value;
    }

    std::uint64_t offset() { return is_wide_ ? number<std::uint64_t>() : number<std::uint32_t>(); }

    Result<> check_array(std::uint64_t element_size) {
        const std::uint64_t count = number<std::uint32_t>();
        const bool is_squeezed = number<std::uint32_t>() != 0;
        const std::string_view stored = take(number<std::uint32_t>());
        if (is_cut_ || count == 0 || (is_squeezed ? inflated_size(stored) : stored.size()) == count * element_size)
            return {};
        return fail("the array that ends at byte ", at_, " does not hold its ", count, " elements");
    }

    Result<> check_properties(std::string_view record, std::uint64_t count) {
        constexpr std::string_view types = "CYIFDLbcifdl";
        constexpr std::array<std::uint8_t, types.size()> sizes{1, 2, 4, 4, 8, 8, 1, 1, 4, 4, 8, 8};
        std::array<std::int64_t, 2> numbers{};
        std::size_t found = 0;
        bool joins_objects = false;
        for (std::uint64_t i = 0; i < count && !is_cut_; ++i) {
            const char type = number<char>();
            if (type == 'S' || type == 'R') {
                joins_objects = (take(number<std::uint32_t>()) == "OO" && i == 0) || joins_objects;
            } else if (type == 'L' && found < numbers.size()) {
                numbers[found++] = number<std::int64_t>();
            } else if (const std::size_t index = types.find(type); index == std::string_view::npos) {
                if (!is_cut_) return fail("the property before byte ", at_, " is of no known type");
            } else if (type >= 'a') {
                KERATIN_TRY(check_array(sizes[index]));
            } else {
                take(sizes[index]);
            }
        }
        if (found > 0) hierarchy_.note(record, numbers, joins_objects);
        return {};
    }

    /// Up to `end`, or to the empty record that closes them.
    Result<> check_records(std::uint64_t end, std::size_t depth) {
        if (depth > max_fbx_nesting) return fail("its records are nested more than ", max_fbx_nesting, " deep");
        while (at_ < end && !is_cut_) {
            const std::uint64_t record_end = offset();
            if (record_end == 0) break;
            const std::uint64_t properties = offset();
            offset();  // Their size.
            const std::string_view name = take(number<std::uint8_t>());
            is_cut_ = is_cut_ || record_end > file_.size();
            KERATIN_TRY(check_properties(name, properties));
            if (!is_cut_ && (record_end < at_ || record_end > end))
                return fail("the record before byte ", at_, " has a false size");
            if (at_ < record_end) KERATIN_TRY(check_records(record_end, depth + 1));
            if (!is_cut_) at_ = record_end;
        }
        return is_cut_ ? fail("the file ends at byte ", file_.size(), ", inside a record") : Result<>();
    }

    std::string_view file_;
    FbxHierarchy& hierarchy_;
    std::uint64_t at_ = 0;
    bool is_wide_ = false;
    bool is_cut_ = false;
};

/// A record is a line such as `C: "OO",12,34`, and any that it holds follow in braces.
Result<> check_text_fbx(std::string_view file, FbxHierarchy& hierarchy) {
    std::ptrdiff_t depth = 0;
    for (std::size_t start = 0; (start = file.find_first_not_of(" \t\r\n", start)) != std::string_view::npos;) {
        const std::string_view line = file.substr(start, file.find('\n', start) - start);
        start += line.size();
        if (line.starts_with(';')) continue;
        depth += std::ranges::count(line, '{');
        if (std::cmp_greater(depth, max_fbx_nesting))
            return fail("its records are nested more than ", max_fbx_nesting, " deep");
        depth = std::max<std::ptrdiff_t>(depth - std::ranges::count(line, '}'), 0);

        std::array<std::int64_t, 2> numbers{};
        const char* next = line.data();
        const char* const end = next + line.size();
        const auto starts_number = [](char letter) { return letter == '-' || (letter >= '0' && letter <= '9'); };
        for (std::int64_t& number : numbers)
            next = std::from_chars(std::find_if(next, end, starts_number), end, number).ptr;
        hierarchy.note(line.substr(0, line.find(':')), numbers, line.find("\"OO\"") != std::string_view::npos);
    }
    return {};
}

}  // namespace

Result<> check_fbx(std::span<const std::byte> bytes) {
    const std::string_view file(reinterpret_cast<const char*>(bytes.data()), bytes.size());
    FbxHierarchy hierarchy;
    KERATIN_TRY(file.starts_with("Kaydara FBX Binary") ? BinaryFbx(file, hierarchy).check()
                                                       : check_text_fbx(file, hierarchy));
    return hierarchy.check();
}

}  // namespace keratin
