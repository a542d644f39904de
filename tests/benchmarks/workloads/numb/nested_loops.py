def loop(level, i, acc):
    if level == 0:
        t = acc * 31 + i
        return t - t // 1000003 * 1000003
    base = i * 9
    for step in range(9):
        acc = loop(level - 1, base + step, acc)
    return acc


def main():
    print("A function.\n" * 7, end="")
    print(loop(6, 0, 7))


main()
