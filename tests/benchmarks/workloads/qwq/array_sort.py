def main():
    a = [0] * 280
    seed = 1
    for i in range(280):
        seed = (seed * 75 + 74) % 65537
        a[i] = seed
    for i in range(279):
        for j in range(279 - i):
            left = a[j]
            right = a[j + 1]
            if left > right:
                a[j] = right
                a[j + 1] = left
    check = 0
    for value in a:
        check = (check * 31 + value) % 1000003
    print("".join(f"{value}  " for value in a[0:5]))
    print(check)


main()
