#include <algorithm>
#include <array>

#include "validators/text/characters.hpp"
#include "validators/yammm/syntax/model.hpp"
#include "yamlx/stream/characters.hpp"

namespace yamlx::yammm {
namespace {

/// Singulars of one kind, each between spaces, and the ending that their plural has in place of theirs.
struct Declension {
  std::string_view words;
  std::string_view singular_ending;
  std::string_view plural_ending;
};

constexpr std::array declensions{
    Declension{" advice aircraft baggage bison cargo cash chassis clothing data deer equipment evidence "
               "firmware fish furniture hardware information luggage mail media metadata money moose "
               "music news offspring people personnel police research rice series sheep software species "
               "staff traffic wildlife ",
               "", ""},
    Declension{" person salesperson ", "rson", "ople"},
    Declension{" child grandchild ", "", "ren"},
    Declension{" ox ", "", "en"},
    Declension{" german human roman shaman talisman epoch monarch stomach tech ", "", "s"},
    Declension{" foot ", "oot", "eet"},
    Declension{" tooth ", "ooth", "eeth"},
    Declension{" goose ", "oose", "eese"},
    Declension{" louse mouse ", "ouse", "ice"},
    Declension{" die ", "e", "ce"},
    Declension{" quiz ", "", "zes"},
    Declension{" echo embargo hero potato tomato tornado torpedo veto volcano ", "", "es"},
    Declension{" bookshelf calf dwarf elf half hoof leaf loaf scarf self shelf thief wolf ", "f", "ves"},
    Declension{" knife life midwife wife ", "fe", "ves"},
    Declension{" alumnus cactus focus fungus locus nucleus radius stimulus syllabus terminus ", "us", "i"},
    Declension{" addendum bacterium curriculum datum erratum medium millennium stratum symposium ", "um",
               "a"},
    Declension{" automaton criterion phenomenon ", "on", "a"},
    Declension{" codex index vertex ", "ex", "ices"},
    Declension{" appendix matrix ", "x", "ces"},
    Declension{" alga alumna vertebra ", "", "e"},
    Declension{" axis ", "is", "es"},
};

std::string plural_of_word(const std::string& word) {
  const auto with_ending = [&word](std::size_t dropped, std::string_view ending) {
    return word.substr(0, word.size() - dropped).append(ending);
  };
  const std::string spaced = " " + word + " ";
  for (const Declension& declension : declensions) {
    if (declension.words.find(spaced) != std::string_view::npos)
      return with_ending(declension.singular_ending.size(), declension.plural_ending);
  }
  const char before_last = word.size() > 1 ? word[word.size() - 2] : 'a';
  if (word.ends_with("man")) return with_ending(2, "en");
  if (word.ends_with("sis")) return with_ending(2, "es");
  if (word.ends_with('y') && (!text::is_one_of(before_last, "aeiou") || word.ends_with("quy")))
    return with_ending(1, "ies");
  if (word.ends_with('s'))
    return text::is_one_of(before_last, "aius") ? word + "es" : word;  // else it is a plural already
  return word + (word.ends_with('x') || word.ends_with('z') || word.ends_with("ch") || word.ends_with("sh")
                     ? "es"
                     : "s");
}

}  // namespace

std::string plural_of(std::string_view name) {
  const std::size_t start = std::min(name.find_last_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ_"), name.size() - 1);
  if (start + 1 == name.size()) return std::string(name) + "s";
  const std::size_t word_start = name[start] == '_' ? start + 1 : start;
  return std::string(name.substr(0, word_start + 1)) +
         plural_of_word(lower_case(name.substr(word_start))).substr(1);
}

}  // namespace yamlx::yammm
