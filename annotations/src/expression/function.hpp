#pragma once

// Filters, tests, methods and global functions. functions/ has the built-in ones, by subject.

#include <array>
#include <deque>
#include <map>
#include <span>
#include <string_view>

#include "expression/workspace.hpp"
#include "yamlx/annotations/filter.hpp"
#include "yamlx/stream/pattern.hpp"

namespace yamlx::annotations::expression {

class Functions;
class Invocation;

struct Function {
  enum class Kind : std::uint8_t { Filter, Test, Method, Global };

  Kind kind;
  std::string_view names;  ///< with spaces between them, if it has several
  Datum (*apply)(Invocation&);
  std::array<std::string_view, 6> parameters{};
  std::size_t required = 0;       ///< how many of the first must be given
  bool takes_more = false;        ///< any arguments and keywords. Its `parameters` are then only keywords
  bool takes_undefined = false;   ///< as its input
  const Filter* added = nullptr;  ///< of a program

  [[nodiscard]] std::string_view name() const { return names.substr(0, names.find(' ')); }

  /// Throws `Mistake` at the offset.
  void check_arguments(std::size_t positional, std::span<const std::string_view> keywords,
                       std::size_t offset) const;
};

struct Arguments {
  std::span<const Datum> positional{};
  std::span<const std::string_view> keywords{};
  std::span<const Datum> named{};  ///< one for each keyword
};

/// One call of a function. Arguments are asked for by their index in `Function::parameters`.
class Invocation {
 public:
  Invocation(Workspace& workspace, Functions& all, const Function& called, const Datum& its_input,
             const Arguments& its_arguments)
      : work(workspace), functions(all), function(called), input(its_input), arguments(its_arguments) {}

  Datum run() {
    if (!function.takes_undefined) work.require_defined(input);
    return function.apply(*this);
  }

  /// Null if it is not given.
  [[nodiscard]] const Datum* find(std::size_t index) const;

  /// The same, but it must be defined, and null counts as not given.
  [[nodiscard]] const Datum* option(std::size_t index) const;

  /// For a required one.
  [[nodiscard]] const Datum& get(std::size_t index) const;

  [[nodiscard]] bool flag(std::size_t index, bool otherwise = false) const;
  [[nodiscard]] std::int64_t whole(std::size_t index, std::int64_t otherwise) const;
  [[nodiscard]] std::string_view text(std::size_t index, std::string_view otherwise = {}) const;

  /// The index of the word that it is.
  [[nodiscard]] std::size_t one_of(std::size_t index, std::initializer_list<std::string_view> words) const;

  /// The input, where a number or a boolean is taken as its text.
  [[nodiscard]] std::string_view input_text() const;

  /// Refuses an input that is no string.
  [[nodiscard]] std::string_view input_string() const;

  /// For a function that `takes_more`, but has no use for keywords other than its parameters.
  void refuse_other_keywords() const;

  /// Fails with "<function> expects <expected>, found <value>".
  [[noreturn]] void refuse(std::string_view expected, const Datum& found) const;

  Workspace& work;
  Functions& functions;
  const Function& function;
  const Datum& input;
  Arguments arguments;
};

/// The functions of one stream, and the patterns that they have compiled.
class Functions : Pinned {
 public:
  explicit Functions(const Limits& limits) : limits_(limits) {}

  /// In place of any filter with the same name.
  void add(Filter filter);

  /// Throws `Mistake` at the offset if there is none.
  [[nodiscard]] const Function& get(Function::Kind kind, std::string_view name, std::size_t offset) const;

  /// For an expression in PCRE2's syntax. The result is valid until the next call. Throws `InputError`.
  const Pattern& pattern(const std::string& expression, const PatternSource& source);
  PatternMatcher& matcher() { return matcher_ ? *matcher_ : matcher_.emplace(limits_); }

 private:
  const Limits& limits_;
  std::deque<Filter> filters_;
  std::deque<Function> added_;
  std::map<std::string, Pattern> patterns_;
  std::optional<PatternMatcher> matcher_;
};

// The tables of functions/.
std::span<const Function> basic_functions();
std::span<const Function> text_functions();
std::span<const Function> address_functions();
std::span<const Function> pattern_functions();
std::span<const Function> encoding_functions();
std::span<const Function> reading_functions();
std::span<const Function> writing_functions();
std::span<const Function> list_functions();
std::span<const Function> selection_functions();
std::span<const Function> mapping_functions();
std::span<const Function> test_functions();
std::span<const Function> version_functions();

/// Visits the entries of a mapping, or the pairs in a sequence.
void for_each_pair(Invocation& call, const Datum& pairs, Workspace::VisitEntry visit);

/// Calls `Function::added`.
Datum apply_added_filter(Invocation& call);

}  // namespace yamlx::annotations::expression
