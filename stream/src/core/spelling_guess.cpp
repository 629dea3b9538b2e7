#include <algorithm>
#include <numeric>
#include <vector>

#include "yamlx/stream/characters.hpp"
#include "yamlx/stream/spelling_guess.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx {
namespace {

constexpr std::size_t longest_name = 64;

/// How many insertions, deletions, replacements and swaps of neighbours turn one text into the other.
std::size_t edit_distance(std::string_view left, std::string_view right) {
  const auto same = [&](std::size_t i, std::size_t j) { return lower_case(left[i]) == lower_case(right[j]); };
  std::vector<std::size_t> two_above(right.size() + 1);
  std::vector<std::size_t> above(right.size() + 1);
  std::vector<std::size_t> row(right.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (std::size_t i = 0; i < left.size(); ++i) {
    two_above.swap(above);
    above.swap(row);
    row[0] = i + 1;
    for (std::size_t j = 0; j < right.size(); ++j) {
      row[j + 1] = std::min({above[j + 1] + 1, row[j] + 1, above[j] + (same(i, j) ? 0 : 1)});
      if (i > 0 && j > 0 && same(i, j - 1) && same(i - 1, j)) {
        row[j + 1] = std::min(row[j + 1], two_above[j - 1] + 1);
      }
    }
  }
  return row.back();
}

}  // namespace

SpellingGuess::SpellingGuess(std::string_view written)
    : written_(written.substr(0, longest_name)), distance_to_beat_(written_.size() / 3 + 1) {}

void SpellingGuess::consider(std::string_view known) {
  const auto [shorter, longer] = std::minmax({known.size(), written_.size()});
  if (known.size() >= longest_name || longer - shorter >= distance_to_beat_) return;
  const std::size_t distance = edit_distance(written_, known);
  if (distance >= distance_to_beat_) return;
  distance_to_beat_ = distance;
  best_ = known;
}

std::string SpellingGuess::hint() const {
  return best_.empty() ? "" : "; did you mean " + in_quotes(best_) + "?";
}

}  // namespace yamlx
