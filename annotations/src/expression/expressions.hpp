#pragma once

// What annotations use of this folder. Expressions are Jinja's, as Ansible evaluates them;
// docs/expressions.md lists the differences. The parser makes a tree, which the `Interpreter` walks, with its
// values in a `Workspace`.

#include <map>
#include <memory>
#include <string>

#include "expression/interpreter.hpp"

namespace yamlx::annotations::expression {

/// An expression, and the scalar of the template in which it starts at `start`.
struct Written {
  std::shared_ptr<const Expression> expression;
  Event scalar;
  std::size_t start = 0;
};

/// Compiles and evaluates the expressions of one stream. All of it throws `InputError`.
class Expressions : Pinned {
 public:
  explicit Expressions(Expander& expander);

  void add(Filter filter) { functions_.add(std::move(filter)); }

  /// The scalar's text must outlive the result. `hint` is for a mistake of syntax.
  Written compile(const Event& scalar, std::size_t start = 0, std::size_t size = std::string_view::npos,
                  std::string_view hint = {});

  bool is_well_formed(std::string_view text, const Position& position);

  bool is_truthy(const Written& written);
  bool is_truthy(const Value& value);

  /// Whether it is a name that no scope has, perhaps with keys and indexes after it.
  bool is_path_from_nowhere(const Written& written);

  /// False if it has met an undefined value and `tolerates_undefined`.
  bool append_text(const Written& written, std::string& text, bool tolerates_undefined);

  /// Emits the value as a node.
  void give(const Written& written, Layout layout);

 private:
  std::shared_ptr<const Expression> compiled(std::string_view text, const Position& position);
  template <typename Work>
  auto run(const Written& written, const Work& work);
  [[noreturn]] void refuse(const Written& written, const Mistake& mistake, std::string_view hint = {}) const;
  void emit(const Datum& datum, Layout layout, std::size_t depth);
  void emit_scalar(const Datum& datum, Layout layout);

  Expander& expander_;
  Workspace work_;
  Functions functions_;
  Interpreter interpreter_{work_, functions_};
  std::map<std::string_view, std::shared_ptr<const Expression>> by_text_;
  std::size_t cached_size_ = 0;
};

/// The style in which a string stays one under both versions of YAML.
Style style_for(std::string_view text);

}  // namespace yamlx::annotations::expression
