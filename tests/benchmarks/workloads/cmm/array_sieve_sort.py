def main():
    limit, count = 300000, 0
    crossed = [False] * limit
    for i in range(2, limit):
        if not crossed[i]:
            count += 1
            for j in range(i + i, limit, i):
                crossed[j] = True
    print(count, "")

    n, seed = 1500, 1
    a = [0] * n
    for i in range(n):
        a[i] = seed = (seed * 75 + 74) % 65537
    for i in range(1, n):
        v, j = a[i], i
        while j > 0 and a[j - 1] > v:
            a[j] = a[j - 1]
            j -= 1
        a[j] = v
    print(a[0], a[n // 2], a[n - 1], "")


main()
