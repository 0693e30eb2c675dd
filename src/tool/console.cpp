#include "tool/console.h"

#include <unistd.h>

#include <cmath>
#include <cstdio>
#include <string>

#include "io/unicode.h"

namespace keratin::tool {
namespace {

constexpr const char* wipe_line = "\r\033[K";

bool on_terminal() {
    return isatty(STDERR_FILENO) != 0;
}

void print_line(const char* kind, std::string_view message) {
    const std::string line = printable(message);
    std::fprintf(stderr, "%skeratin: %s%s\n", on_terminal() ? wipe_line : "", kind, line.c_str());
}

}  // namespace

void print_error(std::string_view message) {
    print_line("", message);
}

void print_warning(std::string_view message) {
    print_line("warning: ", message);
}

Progress::~Progress() {
    if (shown_) std::fputs(wipe_line, stderr);
}

void Progress::show(double share_done) {
    const Clock::time_point now = Clock::now();
    if (now < next_ || share_done <= 0.0 || !on_terminal()) return;
    next_ = now + std::chrono::milliseconds(100);
    shown_ = true;

    constexpr int cells = 30;
    std::string bar(static_cast<std::size_t>(std::lround(share_done * cells)), '#');
    bar.resize(cells, '.');
    const double seconds_left = std::chrono::duration<double>(now - start_).count() * (1.0 / share_done - 1.0);
    std::fprintf(stderr, "%s%s [%s] %3.0f%%, %.0f s left", wipe_line, label_, bar.c_str(), 100.0 * share_done,
                 seconds_left);
}

}  // namespace keratin::tool
