// The yardstick for the time that a program takes to start.

int main() {}
