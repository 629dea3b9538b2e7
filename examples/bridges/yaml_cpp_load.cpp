// Loads a template into a YAML::Node, with a value from the program, and uses it as any yaml-cpp program
// would.

#include <iostream>

#include "yamlx/annotations/yaml_cpp.hpp"

int main(int argc, char** argv) try {
  const YAML::Node fleet = yamlx::load_file(argc > 1 ? argv[1] : "-", {{"replicas", YAML::Node(3)}});
  for (const YAML::Node& service : fleet["services"]) {
    std::cout << service["host"].as<std::string>() << " runs " << service["replicas"].as<int>() << " times\n";
  }
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
