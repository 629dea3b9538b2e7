// Jinja's grammar, from the loosest binding to the tightest: `if`, `or`, `and`, `not`, comparisons, `+ -`,
// `~`,
// `* / // %`, `**`, and then filters and tests. A sign binds tighter still, so `-3 | abs` is 3.

#include <fmt/core.h>

#include <array>

#include "expression/lexer.hpp"
#include "expression/syntax.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::annotations::expression {
namespace {

struct Infix {
  std::string_view sign;
  Operator operation;
  int level;
};

constexpr int tightest_level = 4;
constexpr auto infixes = std::to_array<Infix>({{"==", Operator::Equal, 0},
                                               {"!=", Operator::NotEqual, 0},
                                               {"<", Operator::Less, 0},
                                               {"<=", Operator::LessOrEqual, 0},
                                               {">", Operator::Greater, 0},
                                               {">=", Operator::GreaterOrEqual, 0},
                                               {"in", Operator::In, 0},
                                               {"not", Operator::NotIn, 0},
                                               {"+", Operator::Add, 1},
                                               {"-", Operator::Subtract, 1},
                                               {"~", Operator::Concatenate, 2},
                                               {"*", Operator::Multiply, 3},
                                               {"/", Operator::Divide, 3},
                                               {"//", Operator::FloorDivide, 3},
                                               {"%", Operator::Modulo, 3},
                                               {"**", Operator::Power, tightest_level}});

/// For those who come from another language.
std::string_view hint_for_sign(const Token& found) {
  if (found.is("&&") || found.is("||") || found.is("!")) return "; write and, or and not";
  if (found.is("=")) return "; == compares";
  if (found.is("*") || found.is("$") || found.is(".")) return "; a name stands by itself here, as in db.host";
  return found.is("?") ? "; write a if condition else b" : "";
}

class Parser {
 public:
  Parser(std::string_view text, const Functions& functions, std::deque<std::string>& strings,
         const Limits& limits, const Position& position)
      : text_(text),
        functions_(functions),
        strings_(strings),
        limits_(limits),
        position_(position),
        token_(token_at(text, 0)) {}

  Node parse() {
    if (text_.substr(token_.offset).starts_with("{{"))
      throw Mistake(token_.offset, "an expression stands here without {{ and }}");
    Node node = parse_tuple("");
    if (token_.kind != Token::Kind::End) refuse("an operator or the end of the expression");
    return node;
  }

 private:
  Token advance() { return std::exchange(token_, peek()); }
  [[nodiscard]] Token peek() const { return token_at(text_, token_.offset + token_.text.size()); }

  bool accept(std::string_view wanted) {
    const bool is_there = token_.is(wanted);
    if (is_there) advance();
    return is_there;
  }

  void expect(std::string_view wanted) {
    if (!accept(wanted)) refuse(in_quotes(wanted));
  }

  [[noreturn]] void refuse(std::string_view expected) const {
    const std::string found =
        token_.kind == Token::Kind::End ? "the end of the expression" : in_quotes(token_.text);
    throw Mistake(token_.offset,
                  fmt::format("expected {}, found {}{}", expected, found, hint_for_sign(token_)));
  }

  void check_depth(std::size_t depth) const {
    limits_.check_recursion(depth, position_, "the parts of an expression");
  }

  Node& add(Node& parent, Node operand) const {
    parent.depth = std::max(parent.depth, operand.depth + 1);
    check_depth(parent.depth);
    return parent.operands.emplace_back(std::move(operand));
  }

  template <typename... Operands>
  Node make(Node::Kind kind, std::size_t offset, Operands&&... operands) const {
    Node node{kind, offset};
    (add(node, std::forward<Operands>(operands)), ...);
    return node;
  }

  static Node constant(const Token& token, const Datum& value) {
    return {.offset = token.offset, .value = value};
  }

  /// Takes what `parse_item` reads, with commas between, up to and including the closing sign.
  void parse_items(std::string_view close, FunctionRef<void()> parse_item) {
    while (!token_.is(close)) {
      parse_item();
      if (!accept(",") && !token_.is(close))
        refuse(close.empty() ? "an operator or the end of the expression" : "\",\" or " + in_quotes(close));
    }
    if (!close.empty()) advance();
  }

  Node parse_tuple(std::string_view close) {
    Node tuple{Node::Kind::List, token_.offset};
    if (close.empty() || !token_.is(close)) {
      Node first = parse_choice();
      if (!accept(",")) {
        if (!close.empty()) expect(close);
        return first;
      }
      add(tuple, std::move(first));
    }
    parse_items(close, [&] { add(tuple, parse_choice()); });
    return tuple;
  }

  Node parse_choice() {
    check_depth(recursion_ += cost_of_nesting);
    Node node = parse_logical(Node::Kind::Or);
    while (token_.is("if")) {
      const std::size_t offset = advance().offset;
      node = make(Node::Kind::Choice, offset, parse_logical(Node::Kind::Or), std::move(node));
      if (accept("else")) add(node, parse_choice());
    }
    recursion_ -= cost_of_nesting;
    return node;
  }

  Node parse_logical(Node::Kind kind) {
    const auto parse_operand = [&] {
      return kind == Node::Kind::Or ? parse_logical(Node::Kind::And) : parse_not();
    };
    const std::string_view word = kind == Node::Kind::Or ? "or" : "and";
    Node node = parse_operand();
    if (token_.is(word)) node = make(kind, token_.offset, std::move(node));
    while (accept(word)) add(node, parse_operand());
    return node;
  }

  Node parse_not() {
    if (!token_.is("not")) return parse_infix(0);
    const std::size_t offset = advance().offset;
    check_depth(++recursion_);
    Node node = make(Node::Kind::Not, offset, parse_not());
    --recursion_;
    return node;
  }

  [[nodiscard]] const Infix* infix_of(int level) const {
    const auto* const infix =
        std::ranges::find_if(infixes, [&](const Infix& known) { return token_.is(known.sign); });
    return infix != infixes.end() && infix->level == level ? infix : nullptr;
  }

  Node parse_infix(int level) {
    if (level > tightest_level) return parse_filters(parse_signed());
    Node node = parse_infix(level + 1);
    if (level == 0 && infix_of(level) != nullptr)
      node = make(Node::Kind::Comparison, token_.offset, std::move(node));
    while (const Infix* const infix = infix_of(level)) {
      const std::size_t offset = advance().offset;
      if (infix->operation == Operator::NotIn) expect("in");
      if (level == 0) {
        add(node, parse_infix(1)).relation = infix->operation;
      } else {
        node = make(Node::Kind::Calculation, offset, std::move(node), parse_infix(level + 1));
        node.operation = infix->operation;
      }
    }
    return node;
  }

  Node parse_signed() {
    if (!token_.is("-") && !token_.is("+")) return parse_postfix(parse_primary());
    const Token sign = advance();
    check_depth(++recursion_);
    Node node = make(Node::Kind::Sign, sign.offset, parse_signed());
    --recursion_;
    node.operation = sign.is("-") ? Operator::Subtract : Operator::Add;
    return node;
  }

  Node parse_primary() {
    const Token first = token_;
    if (first.kind == Token::Kind::Name) return parse_name();
    if (first.kind == Token::Kind::Integer || first.kind == Token::Kind::Float)
      return constant(first, number_in(advance()));
    if (first.kind == Token::Kind::String) {
      std::string& value = strings_.emplace_back();
      while (token_.kind == Token::Kind::String) value += unescaped(advance());
      return constant(first, Text{value});
    }
    if (accept("(")) return parse_tuple(")");
    if (!accept("[") && !accept("{")) refuse("a value");
    Node node{first.is("[") ? Node::Kind::List : Node::Kind::Dict, first.offset};
    parse_items(first.is("[") ? "]" : "}", [&] {
      add(node, parse_choice());
      if (first.is("[")) return;
      expect(":");
      add(node, parse_choice());
    });
    return node;
  }

  Node parse_name() {
    for (const std::string_view word : {"and", "or", "not", "if", "else", "in", "is"}) {
      if (token_.is(word)) refuse("a value");
    }
    const Token name = advance();
    if (name.is("true") || name.is("True")) return constant(name, true);
    if (name.is("false") || name.is("False")) return constant(name, false);
    if (name.is("none") || name.is("None")) return constant(name, Null());
    if (token_.is("(")) return parse_call(Function::Kind::Global, name, Node());
    return {.kind = Node::Kind::Name,
            .offset = name.offset,
            .value = Text{name.text},
            .path = std::string(name.text)};
  }

  Node parse_postfix(Node node) {
    while (token_.is(".") || token_.is("[")) {
      if (const Token open = advance(); open.is("[")) {
        node = parse_subscript(std::move(node), open);
      } else if (token_.kind == Token::Kind::Integer) {
        node = child_of(std::move(node), parse_primary());
      } else {
        if (token_.kind != Token::Kind::Name) refuse("a key's name");
        const Token name = advance();
        node = token_.is("(") ? parse_call(Function::Kind::Method, name, std::move(node))
                              : child_of(std::move(node), constant(name, Text{name.text}));
      }
    }
    return node;
  }

  Node child_of(Node owner, Node key) const {
    Node* start = &owner;
    while (start->kind == Node::Kind::Child && start->operands[1].kind == Node::Kind::Constant)
      start = start->operands.data();
    if (start->kind == Node::Kind::Name && key.kind == Node::Kind::Constant) {
      if (key.value.is<Text>()) start->path.append(".").append(key.value.get<Text>().view);
      if (key.value.is_whole()) start->path += "." + std::to_string(key.value.whole());
    }
    constexpr std::size_t longest_dotted_name = 256;
    const bool may_be_name = start->kind == Node::Kind::Name && key.kind == Node::Kind::Constant &&
                             start->path.size() <= longest_dotted_name;
    std::string path = may_be_name ? start->path : "";
    const std::size_t offset = key.offset;
    Node child = make(Node::Kind::Child, offset, std::move(owner), std::move(key));
    child.path = std::move(path);
    return child;
  }

  Node parse_subscript(Node owner, const Token& open) {
    const auto parse_bound = [this] { return token_.is(":") || token_.is("]") ? Node() : parse_choice(); };
    Node first = token_.is(":") ? Node() : parse_choice();
    if (accept("]")) return child_of(std::move(owner), std::move(first));
    if (!accept(":")) refuse(R"("]")");
    Node node = make(Node::Kind::Slice, open.offset, std::move(owner), std::move(first), parse_bound());
    add(node, accept(":") ? parse_bound() : Node());
    expect("]");
    return node;
  }

  Node parse_filters(Node node) {
    while (token_.is("|") || token_.is("is")) {
      const bool is_test = advance().is("is");
      const bool is_negated = is_test && accept("not");
      if (token_.kind != Token::Kind::Name) refuse(is_test ? "a test's name" : "a filter's name");
      Token name = advance();
      while (token_.is(".") && peek().kind == Token::Kind::Name) {  // as in ansible.builtin.combine
        advance();
        name.text = {name.text.begin(), advance().text.end()};
      }
      node = parse_call(is_test ? Function::Kind::Test : Function::Kind::Filter, name, std::move(node));
      if (is_negated) node = make(Node::Kind::Not, name.offset, std::move(node));
    }
    return node;
  }

  /// A test may have one argument without parentheses, as in `n is divisibleby 3`.
  [[nodiscard]] bool is_at_bare_argument() const {
    if (token_.kind == Token::Kind::Sign) return token_.is("[") || token_.is("{");
    const auto is_word = [this](std::string_view word) { return token_.is(word); };
    return token_.kind != Token::Kind::End &&
           std::ranges::none_of(std::array{"else", "or", "and", "if", "is"}, is_word);
  }

  Node parse_call(Function::Kind kind, const Token& name, Node input) {
    Node node = make(Node::Kind::Call, name.offset, std::move(input));
    node.function = &functions_.get(kind, name.text, name.offset);
    std::vector<std::string_view> keywords;
    if (accept("(")) {
      parse_items(")", [&] {
        const bool has_keyword = token_.kind == Token::Kind::Name && peek().is("=");
        if (!has_keyword && !keywords.empty()) refuse("a keyword, since the argument before has one");
        if (has_keyword) keywords.push_back(advance().text);
        if (has_keyword) advance();
        add(node, parse_choice()).keyword = has_keyword ? keywords.back() : "";
      });
    } else if (kind == Function::Kind::Test && is_at_bare_argument()) {
      add(node, parse_postfix(parse_primary()));
    }
    node.function->check_arguments(node.operands.size() - 1 - keywords.size(), keywords, name.offset);
    return node;
  }

  /// A pair of brackets takes a dozen calls.
  static constexpr std::size_t cost_of_nesting = 5;

  std::string_view text_;
  const Functions& functions_;
  std::deque<std::string>& strings_;
  const Limits& limits_;
  const Position& position_;
  Token token_;
  std::size_t recursion_ = 0;
};

}  // namespace

Expression::Expression(std::string_view text, const Functions& functions, const Limits& limits,
                       const Position& position)
    : text_(text) {
  if (text.size() > longest)
    throw InputError(codes::limit, position, fmt::format("an expression can have {} bytes", longest));
  root_ = Parser(text_, functions, strings_, limits, position).parse();
}

}  // namespace yamlx::annotations::expression
