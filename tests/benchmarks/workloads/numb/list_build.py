def build(level, i):
    if level == 0:
        row = [i, i + 3, i * 2, 7]
        return [row[1] + row[2] - row[0] + len(row)]
    left = build(level - 1, i * 2)
    right = build(level - 1, i * 2 + 1)
    return left + right


def main():
    print("A function.\n" * 19, end="")
    numbers = build(17, 0)
    print(f"[ {len(numbers)}, {numbers[0]}, {numbers[1000]}, {numbers[len(numbers) - 1]}]")


main()
