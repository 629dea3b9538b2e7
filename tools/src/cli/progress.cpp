#include "cli/progress.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <ctime>

#include "cli/console.hpp"
#include "pipeline/regular_file.hpp"
#include "yamlx/stream/diagnostic.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::tools {
namespace {

constexpr std::chrono::seconds delay(1);
constexpr std::chrono::milliseconds interval(200);
constexpr std::string_view erase_line = "\r\x1B[K";

std::optional<std::uint64_t> size_of(const std::string& file) {
  const std::optional<RegularFile> regular = RegularFile::at(file == "-" ? "/dev/stdin" : file);
  return regular ? std::optional(regular->size) : std::nullopt;
}

std::uint64_t total_size_of(const std::vector<std::string>& files) {
  std::uint64_t total = 0;
  for (const std::string& file : files) {
    const std::optional<std::uint64_t> size = size_of(file);
    if (!size) return 0;
    total += *size;
  }
  return total;
}

std::string in_units(double bytes) {
  if (bytes < 1e3) return fmt::format("{:.0f} B", bytes);
  if (bytes < 1e6) return fmt::format("{:.1f} kB", bytes / 1e3);
  return bytes < 1e9 ? fmt::format("{:.1f} MB", bytes / 1e6) : fmt::format("{:.2f} GB", bytes / 1e9);
}

/// Not from getrusage, which includes what the parent had before it started this program.
std::string peak_memory() try {
  const std::string status = read_up_to(*open_input("/proc/self/status"), 1U << 16U);
  const std::size_t field = status.find("VmHWM:");
  if (field == std::string::npos) return "";
  return fmt::format(", {:.1f} MiB at most", std::strtod(&status[field + 6], nullptr) / 1024);
} catch (const RunError&) {
  return "";
}

}  // namespace

bool can_show_progress(bool uses_standard_output) {
  if (!is_capable_terminal(STDERR_FILENO)) return false;
  struct stat output {};
  const bool feeds_a_pipe =
      uses_standard_output && ::fstat(STDOUT_FILENO, &output) == 0 && S_ISFIFO(output.st_mode);
  return !feeds_a_pipe;
}

class Progress::Source final : public ByteSource {
 public:
  Source(Progress& progress, std::unique_ptr<ByteSource> source)
      : progress_(progress), source_(std::move(source)) {}

  std::size_t read(std::span<char> buffer) override {
    const std::size_t size = source_->read(buffer);
    progress_.count_read(size);
    return size;
  }
  [[nodiscard]] bool is_stalled() const override { return source_->is_stalled(); }
  [[nodiscard]] std::string name() const override { return source_->name(); }
  [[nodiscard]] bool is_rereadable() const override { return source_->is_rereadable(); }

 private:
  Progress& progress_;
  std::unique_ptr<ByteSource> source_;
};

class Progress::Sink final : public ByteSink {
 public:
  enum class Role : std::uint8_t { Output, OutputOnTerminal, Messages };

  Sink(Progress& progress, std::unique_ptr<ByteSink> sink, Role role)
      : progress_(progress), sink_(std::move(sink)), role_(role) {}

  void write(std::string_view bytes) override {
    if (role_ == Role::Output) sink_->write(bytes);
    const std::scoped_lock lock(progress_.mutex_);
    if (role_ != Role::Messages) progress_.written_ += bytes.size();
    if (role_ == Role::Output) return progress_.update();
    progress_.erase();
    sink_->write(bytes);
    progress_.is_at_line_start_ = bytes.ends_with('\n');
  }

  void commit() override { sink_->commit(); }

 private:
  Progress& progress_;
  std::unique_ptr<ByteSink> sink_;
  Role role_;
};

Progress::Progress(const std::vector<std::string>& files, bool is_shown)
    : files_(files), next_update_(start_ + delay) {
  // Someone who types the input needs the line.
  const bool is_typed = is_shown && std::ranges::count(files, "-") > 0 && ::isatty(STDIN_FILENO) != 0;
  if (is_shown && !is_typed) terminal_ = yamlx::open_standard_error();
}

Progress::~Progress() {
  erase();
}

std::unique_ptr<ByteSource> Progress::open_input(const std::string& file) {
  auto source = std::make_unique<Source>(*this, yamlx::open_input(file));
  ++opened_;
  return source;
}

std::unique_ptr<ByteSink> Progress::open_output(const std::string& file, OpenOutput open) {
  const bool is_terminal = terminal_ && file == "-" && ::isatty(STDOUT_FILENO) != 0;
  return std::make_unique<Sink>(*this, open(file),
                                is_terminal ? Sink::Role::OutputOnTerminal : Sink::Role::Output);
}

std::unique_ptr<ByteSink> Progress::open_standard_error() {
  return std::make_unique<Sink>(*this, yamlx::open_standard_error(), Sink::Role::Messages);
}

void Progress::count_file(const std::string& file) {
  ++opened_;
  count_read(size_of(file).value_or(0));
}

std::string Progress::statistics() {
  const std::scoped_lock lock(mutex_);
  const auto read = static_cast<double>(read_);
  return fmt::format("{}, {} read, {} written, {:.3f} s ({}/s), {:.3f} s of processor time{}",
                     counted(opened_, "file"), in_units(read), in_units(static_cast<double>(written_)),
                     seconds(), in_units(read / seconds()),
                     static_cast<double>(std::clock()) / CLOCKS_PER_SEC, peak_memory());
}

void Progress::count_read(std::uint64_t size) {
  const std::scoped_lock lock(mutex_);
  read_ += size;
  update();
}

void Progress::update() try {
  if (!terminal_ || !is_at_line_start_ || Clock::now() < next_update_) return;
  next_update_ = Clock::now() + interval;
  if (!total_) total_ = total_size_of(files_);
  is_on_screen_ = true;
  terminal_->write(std::string(erase_line) + line());
} catch (const RunError&) {
  // The terminal has gone, which is no reason to stop.
}

void Progress::erase() try {
  if (std::exchange(is_on_screen_, false)) terminal_->write(erase_line);
} catch (const std::exception&) {
  // Nor does a line that cannot be erased stop the run.
}

std::string Progress::line() const {
  const auto read = static_cast<double>(read_);
  const auto total = static_cast<double>(*total_);
  if (read_ >= *total_ && written_ > read_) {  // a template: its own size says nothing
    const auto written = static_cast<double>(written_);
    return fmt::format("{} written, {}/s", in_units(written), in_units(written / seconds()));
  }
  if (read_ == 0 || read_ >= *total_)
    return fmt::format("{} read, {}/s", in_units(read), in_units(read / seconds()));
  const auto left = static_cast<std::uint64_t>(seconds() * (total - read) / read) + 1;
  return fmt::format("{:.0f}% of {}, {}/s, {}:{:02} left", 100 * read / total, in_units(total),
                     in_units(read / seconds()), left / 60, left % 60);
}

double Progress::seconds() const {
  return std::chrono::duration<double>(Clock::now() - start_).count();
}

}  // namespace yamlx::tools
