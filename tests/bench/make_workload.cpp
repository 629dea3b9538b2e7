// Writes a seeded benchmark input to standard output: make_workload NAME COUNT

#include <fmt/core.h>

#include <array>
#include <cstdio>
#include <cstdlib>
#include <map>
#include <random>
#include <string>
#include <string_view>

namespace {

class Dice {
 public:
  unsigned between(unsigned low, unsigned high) {
    return low + static_cast<unsigned>(engine_() % (high - low + 1));
  }

  template <std::size_t Size>
  std::string_view one_of(const std::array<std::string_view, Size>& choices) {
    return choices[between(0, Size - 1)];
  }

  std::string words(unsigned count, std::string_view separator = " ") {
    static constexpr std::array<std::string_view, 16> vocabulary{
        "brass", "hinge",  "narrow", "garden",  "spindle", "tiny", "façade", "valve",
        "rope",  "enamel", "sturdy", "bracket", "filter",  "nut",  "pulley", "gasket"};
    std::string text(one_of(vocabulary));
    while (--count > 0) text.append(separator).append(one_of(vocabulary));
    return text;
  }

 private:
  std::mt19937 engine_{2024};
};

enum class Items { Plain, Unions };

void write_inventory(unsigned long count, Items items) {
  Dice dice;
  fmt::print("#%{}Inventory 2\nowner: Hardware Ltd\narticles:\n", items == Items::Unions ? "Mixed " : "");
  for (unsigned long index = 0; index < count; ++index) {
    fmt::print("  - code: A{:010}\n    label: {}\n", index, dice.words(3));
    fmt::print("    remark: \"Hint: {}\"\n", dice.words(dice.between(7, 15)));
    fmt::print("    cost: {}.{:02}\n", dice.between(1, 900), index % 100);
    fmt::print("    units: {}\n    listed: {}\n", dice.between(0, 9000), index % 7 != 0);
    fmt::print("    since: {}-{:02}-{:02}\n", dice.between(1995, 2024), index % 12 + 1, index % 28 + 1);
    fmt::print("    topics: [{}]\n", dice.words(dice.between(1, 4), ", "));
    fmt::print("    vendor:\n      firm: {}\n", dice.words(2));
    fmt::print("      currency: {}\n    packages:\n", dice.one_of<3>({"EUR", "NOK", "CAD"}));
    for (unsigned left = dice.between(1, 3); left > 0; --left) {
      fmt::print("      - form: {}\n", dice.one_of<4>({"box", "bag", "crate", "tube"}));
      fmt::print("        pieces: {}\n", dice.between(1, 5000));
    }
    if (items == Items::Plain) continue;
    fmt::print("    serial: {}\n    kind: {}\n", index, dice.one_of<2>({"stocked", "ordered"}));
  }
}

/// One large instance of catalog.dialect.yaml.
void write_catalog(unsigned long count) {
  write_inventory(count, Items::Plain);
}

/// The same for unions.dialect.yaml. What decides an item's mapping and ID comes last.
void write_unions(unsigned long count) {
  write_inventory(count, Items::Unions);
}

/// Half of the customers come after the orders that name them.
void write_orders(std::size_t count) {
  Dice dice;
  const std::size_t customers = count / 4 + 2;
  const auto write_customers = [&](std::size_t first) {
    fmt::print("Customers:\n");
    for (std::size_t code = first; code < customers; code += 2) {
      fmt::print("  - code: C{}\n    name: {}\n    joined: 20{:02}-03-1{}\n", code, dice.words(2), code % 25,
                 code % 10);
    }
  };
  write_customers(0);
  fmt::print("Orders:\n");
  for (std::size_t number = 0, serial = 0; number < count; ++number) {
    fmt::print(
        "  - number: {}\n    placed: 2024-06-2{}T08:15:00Z\n    state: {}\n    PLACED_BY_Customer:\n      "
        "Where:\n        code: C{}\n    HAS_Lines:\n",
        number, number % 10, number % 3 == 0 ? "open" : "paid",
        dice.between(0, static_cast<unsigned>(customers) - 1));
    std::size_t total = 0;
    for (std::size_t lines = dice.between(1, 4); lines > 0; --lines) {
      const std::size_t units = dice.between(1, 100);
      fmt::print("      - serial: {}\n        article: {}\n        units: {}\n", serial++, dice.words(3),
                 units);
      total += units;
    }
    fmt::print("    units: {}\n", total);
  }
  fmt::print("---\n");
  write_customers(1);
}

void write_adl_model(unsigned long count) {
  Dice dice;
  fmt::print("Item 0: {{ label: String; units: Integer {{ Minimum = 0 }} after -> Item 0 }}\n");
  for (unsigned long index = 1; index <= count; ++index) {
    fmt::print("Item {}: Item {} {{ label ~= '{}'; units ~= {}; after ~= Item {} }}\n", index, index / 10,
               dice.words(2), dice.between(0, 9000), index - 1);
  }
}

/// Many small documents, with comments, anchors and block scalars.
void write_manifests(unsigned long count) {
  Dice dice;
  for (unsigned long index = 0; index < count; ++index) {
    const std::string name = fmt::format("{}-{}", dice.words(1), index);
    fmt::print("---\n# The nightly job of {0}\napiVersion: batch/v1\nkind: CronJob\nmetadata:\n  name: {0}\n",
               name);
    fmt::print("  labels: &tags {{job: {}, team: data}}\nspec:\n", name);
    fmt::print("  backoffLimit: {}  # then give up\n", dice.between(1, 6));
    fmt::print("  jobTemplate:\n    labels: *tags\n    spec:\n      containers:\n        - name: worker\n");
    fmt::print("          image: \"images.example.org/{}:2.{}\"\n          env:\n", name,
               dice.between(0, 30));
    for (unsigned left = dice.between(1, 5); left > 0; --left) {
      fmt::print("            - name: LIMIT_{}\n              value: '{}'\n", left, dice.between(0, 5000));
    }
    fmt::print("          args:\n            - |\n              cd /data\n              ./export {}\n", name);
  }
}

/// Long scalars in each style, on one line and on many.
void write_prose(unsigned long count) {
  Dice dice;
  for (unsigned long index = 0; index < count; ++index) {
    fmt::print("- title: {}\n  quote: \"{}\\n\\\"{}\\\"\"\n", dice.words(40), dice.words(20), dice.words(20));
    for (const std::string_view key : {"literal: |", "folded: >", "plain:"}) {
      fmt::print("  {}\n", key);
      for (unsigned left = dice.between(2, 10); left > 0; --left) fmt::print("    {}\n", dice.words(11));
    }
  }
}

void write_deep(unsigned long count) {
  Dice dice;
  for (unsigned long index = 0; index < count; ++index) {
    fmt::print("tree {}:\n", index);
    const std::size_t depth = dice.between(20, 60);
    for (std::size_t level = 1; level < depth; ++level)
      fmt::print("{:{}}{}{}:\n", "", 4 * level, level % 3 == 0 ? "- " : "", dice.words(1));
    for (std::size_t level = depth; level > 0; level -= std::min<std::size_t>(level, 3))
      fmt::print("{:{}}last: {}\n", "", 4 * level + (level % 3 == 0 ? 2 : 0), level);
  }
}

/// Little but brackets, commas and short scalars.
void write_flow(unsigned long count) {
  Dice dice;
  for (unsigned long index = 0; index < count; ++index) {
    fmt::print(
        "- {{id: {}, at: [[{}, {}], [{}, 0]], tags: [{}], size: {{w: {}, h: 1.5}}, note: '{}', links: []}}\n",
        index, dice.between(0, 999), dice.between(0, 99), dice.between(0, 9),
        dice.words(dice.between(1, 4), ", "), dice.between(1, 80), dice.words(1));
  }
}

void write_non_latin(unsigned long count) {
  Dice dice;
  const auto phrase = [&dice](const std::array<std::string_view, 4>& words, std::string_view space) {
    std::string text(dice.one_of(words));
    for (unsigned left = dice.between(1, 7); left > 0; --left) text.append(space).append(dice.one_of(words));
    return text;
  };
  for (unsigned long index = 0; index < count; ++index) {
    fmt::print("- название: {}\n", phrase({"клапан", "узкий", "канат", "шарнир"}, " "));
    fmt::print("  説明: \"{}\"\n", phrase({"真鍮の", "歯車", "フィルター", "丈夫な"}, ""));
    fmt::print("  ετικέτες: [{}]\n", phrase({"βίδα", "صمام", "밸브", "🔧"}, ", "));
  }
}

std::string names(std::string_view stem, unsigned long count, std::string_view quote) {
  std::string list;
  for (unsigned long index = 0; index < count; ++index) {
    list += fmt::format("{0}{1}{2}{3}{1}", index == 0 ? "" : ", ", quote, stem, index);
  }
  return list;
}

constexpr unsigned long users_per_server = 100;

/// Two nested loops that give `count` tasks.
void write_template(unsigned long count, std::string_view task_name) {
  fmt::print(R"(--- @@vars
servers: [{}]
users: [{}]
--- @@for(server, *servers)
hosts: *server
tasks: @@for(user, *users)
  name: {}
  user:
    name: *user
    shell: /bin/sh
  no_log: true
)",
             names("node", count / users_per_server, ""), names("user", users_per_server, ""), task_name);
}

void write_concat_template(unsigned long count) {
  write_template(count, R"(@@concat ["register ", *user, " at ", *server])");
}

void write_interpolate_template(unsigned long count) {
  write_template(count, "@@interpolate register ${user} at ${server}");
}

/// The same output from Jinja.
void write_jinja_template(unsigned long count) {
  fmt::print("{{% set servers = [{}] %}}{{% set users = [{}] %}}{}",
             names("node", count / users_per_server, "'"), names("user", users_per_server, "'"), R"(---
{% for server in servers %}- hosts: {{ server }}
  tasks:
{% for user in users %}    - name: register {{ user }} at {{ server }}
      user:
        name: {{ user }}
        shell: /bin/sh
      no_log: true
{% endfor %}{% endfor %})");
}

/// A list that YAML and Jinja read alike.
std::string records(unsigned long count, std::string_view format) {
  std::string list;
  for (unsigned long index = 0; index < count; ++index)
    list += (index > 0 ? ", " : "") + fmt::format(fmt::runtime(format), index, index % 3 == 0);
  return list;
}

constexpr unsigned long user_records = 1000;
constexpr std::string_view server_record = "{{'name': 'node{0}', 'port': 8{0}}}";
constexpr std::string_view user_record = "{{'name': 'user{0}', 'uid': {0}, 'is_admin': {1}}}";

/// The same loops over records, with paths, a filter, arithmetic and a condition in each turn.
void write_expression_template(unsigned long count) {
  fmt::print("--- @@vars\nservers: [{}]\nusers: [{}]\n{}", records(count / user_records, server_record),
             records(user_records, user_record),
             R"(--- @@for(server, *servers)
hosts: @@interpolate ${server.name}
tasks: @@for(user, *users)
  name: @@interpolate register ${user.name} at ${server.name}
  login: @@eval user.name | upper
  port: @@eval server.port + user.uid * 2
  become: @@when(user.is_admin and user.uid > 10) true
  shell: /bin/sh
)");
}

void write_expression_jinja(unsigned long count) {
  fmt::print("{{% set servers = [{}] %}}{{% set users = [{}] %}}{}",
             records(count / user_records, server_record), records(user_records, user_record), R"(---
{% for server in servers %}- hosts: {{ server.name }}
  tasks:
{% for user in users %}    - name: register {{ user.name }} at {{ server.name }}
      login: {{ user.name | upper }}
      port: {{ server.port + user.uid * 2 }}
{% if user.is_admin and user.uid > 10 %}      become: true
{% endif %}      shell: /bin/sh
{% endfor %}{% endfor %})");
}

const std::map<std::string_view, void (*)(unsigned long)>& writers() {
  static const std::map<std::string_view, void (*)(unsigned long)> by_name{
      {"catalog", write_catalog},
      {"unions", write_unions},
      {"orders", write_orders},
      {"adl-model", write_adl_model},
      {"manifests", write_manifests},
      {"prose", write_prose},
      {"deep", write_deep},
      {"flow", write_flow},
      {"non-latin", write_non_latin},
      {"template", write_concat_template},
      {"template-interpolate", write_interpolate_template},
      {"expressions", write_expression_template},
      {"expressions-jinja", write_expression_jinja},
      {"template-jinja", write_jinja_template}};
  return by_name;
}

}  // namespace

int main(int argc, char** argv) try {
  const auto writer = writers().find(argc == 3 ? argv[1] : "");
  if (writer == writers().end()) {
    fmt::print(stderr, "usage: make_workload NAME COUNT, with one of these names:\n");
    for (const auto& known : writers()) fmt::print(stderr, "  {}\n", known.first);
    return EXIT_FAILURE;
  }
  writer->second(std::stoul(argv[2]));
  return std::fflush(stdout) == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
} catch (const std::exception& error) {
  std::fprintf(stderr, "make_workload: %s\n", error.what());
  return EXIT_FAILURE;
}
