#include <charconv>

#include "yamlx/stream/characters.hpp"
#include "yamlx/stream/json_pointer.hpp"
#include "yamlx/stream/reshape.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx {
namespace {

[[noreturn]] void refuse_pattern(std::string_view text, std::string_view complaint) {
  throw RunError(codes::usage, {},
                 "--select " + in_quotes(text) + " is no JSON Pointer: " + std::string(complaint));
}

PathPattern::Step step_of(std::string_view written, std::string_view whole) {
  PathPattern::Step step{{}, {}, written == "*"};
  for (std::size_t at = 0; at < written.size(); ++at) {
    const std::string_view escape = written.substr(at, 2);
    if (written[at] == '~' && escape != "~0" && escape != "~1")
      refuse_pattern(whole, R"(in a key, "~" is written "~0", and "/" is "~1")");
    step.key += escape == "~1" ? '/' : written[at];
    if (written[at] == '~') ++at;
  }
  std::uint64_t index = 0;
  std::from_chars(written.begin(), written.end(), index);
  if (std::to_string(index) == written) step.index = index;
  return step;
}

}  // namespace

PathPattern::PathPattern(std::string_view text) {
  if (!is_utf8(text)) refuse_pattern(to_valid_utf8(std::string(text)), "it is not UTF-8");
  if (!text.empty() && text.front() != '/')
    refuse_pattern(text, R"(each key has a "/" before it, and "*" is any key or index, as in '/items/*')");
  for (std::string_view rest = text; !rest.empty();) {
    const std::string_view written = rest.substr(1, rest.find('/', 1) - 1);
    steps_.push_back(step_of(written, text));
    rest.remove_prefix(1 + written.size());
  }
}

std::uint64_t SelectedPaths::add(std::string_view start, std::optional<std::uint64_t> index) {
  const std::scoped_lock lock(mutex_);
  const bool goes_on = index && last_index_ && *last_index_ + 1 == *index && start == last_start_;
  if (!goes_on) {
    runs_.add(Run{count_, texts_.keep(start), index});
    last_start_ = start;
  }
  last_index_ = index;
  return count_++;
}

std::string SelectedPaths::path_of(std::uint64_t number) const {
  const std::scoped_lock lock(mutex_);
  const auto run_at = [this](std::uint64_t place) { return runs_.get(Handle<Run>{place * sizeof(Run)}); };
  std::uint64_t low = 0;
  for (std::uint64_t high = runs_.size() / sizeof(Run); high - low > 1;) {
    const std::uint64_t middle = low + (high - low) / 2;
    (run_at(middle).first_number <= number ? low : high) = middle;
  }
  const Run run = run_at(low);
  std::string path = texts_.copy(run.start);
  if (run.first_index) append_path(path, *run.first_index + (number - run.first_number));
  return path;
}

}  // namespace yamlx
