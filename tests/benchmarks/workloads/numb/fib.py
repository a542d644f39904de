def fib(n):
    return n if n < 2 else fib(n - 1) + fib(n - 2)


def main():
    print("A function.\n" * 28, end="")
    print(fib(27))


main()
