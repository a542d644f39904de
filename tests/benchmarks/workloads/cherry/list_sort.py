def main():
    items = []
    seed = 1
    for _ in range(350):
        seed = seed * 3 + 7
        while seed >= 10007:
            seed -= 10007
        items.append(seed)
    ordered = []
    while len(items) > 0:
        best = 0
        for i in range(1, len(items)):
            if items[i] < items[best]:
                best = i
        ordered.append(items.pop(best))
    check = 0
    for i in range(len(ordered)):
        check += (i + 1) * ordered[i]
    print(ordered[0])
    print(ordered[-1])
    print(check)


main()
