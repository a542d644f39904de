def main():
    total = 0
    for i in range(1200):
        for j in range(1000):
            total = (total + i * j + (i ^ j)) % 1000003
    print(total, "")


main()
